"""The parts of a headline."""


def figure_of(role: str, count: int, singular: str, plural: str) -> list[str]:
    return [role, f"{count:,}", "", f" {singular if count == 1 else plural}"]

"""What a link opens. A link is text like any other: it never names a path."""

from collections.abc import Mapping
from urllib.parse import urlsplit

from gsviz.core.errors import InputError
from gsviz.formats import saved_work
from gsviz.formats.reader import read_graph
from gsviz.pictures.placement import workspace_of
from gsviz.ui import hosting
from gsviz.ui.session import Session


def open_link(session: Session, query: Mapping[str, str]) -> None:
    try:
        if "work" in query:
            session.workspace = saved_work.from_link(query["work"])
        elif "graph" in query:
            reading = read_graph(query["graph"], query.get("format"))
            session.workspace = workspace_of(reading)
            session.tell(f"read {reading.summary}", kind="info", notes=reading.notes)
    except InputError as error:
        session.tell(
            f"the link cannot be opened, so this is the default example. The cause: {error}"
        )


def shareable(address: str, name: str, value: str) -> dict[str, str | None]:
    """A link to this page, with its QR code. In a class it names the room's address."""
    parts = urlsplit(address)
    link = f"{hosting.class_url() or f'{parts.scheme}://{parts.netloc}'}{parts.path}?{name}={value}"
    return {"link": link, "qr": _qr_code(link)}


def _qr_code(link: str) -> str | None:
    """As SVG, or None if the link is too long for a code that a phone can read."""
    import segno

    try:
        return str(
            segno.make(link, error="l", micro=False).svg_data_uri(light="#fff", omitsize=True)
        )
    except segno.DataOverflowError:
        return None

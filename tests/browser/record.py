"""Records the app for the README."""

import io

from PIL import Image

from tests.browser.harness import ROOT, App, chromium, running_app

if __name__ == "__main__":
    frames, durations = [], []

    def keep(milliseconds):
        picture = (
            Image.open(io.BytesIO(app.page.screenshot())).convert("RGB").crop((0, 0, 1366, 722))
        )
        frames.append(
            picture.resize((1024, 541), Image.Resampling.LANCZOS).quantize(
                96, Image.Quantize.FASTOCTREE
            )
        )
        durations.append(milliseconds)

    with running_app() as server, chromium() as browser:
        app = App(browser, server.url).open()
        app.page.get_by_label("Speed").select_option("0.5")
        app.page.wait_for_timeout(800)
        keep(2000)
        for name in ("▶ Greedy path", "▶ Shortest way to a ★"):
            app.button(name).click()
            while app.page.locator(".picture").get_attribute("data-stage") != "rest":
                keep(150)
                app.page.wait_for_timeout(60)
            app.settle().page.wait_for_timeout(400)
            keep(2000)
    frames[0].save(
        ROOT / "docs" / "explore.gif",
        save_all=True,
        append_images=frames[1:],
        duration=durations,
        loop=0,
    )

import psutil
from playwright.sync_api import expect

from gsviz.core.families import build_family
from tests import twins


def pane(app, name):
    return app.page.get_by_role("region", name=name, exact=True)


def click(app, name, *labels):
    for label in labels:
        pane(app, name).get_by_role(
            "button", name=label if isinstance(label, str) else f"vertex {label}", exact=True
        ).click()


def answer(app):
    return app.page.locator(".answer")


def test_quick_targets_allowed_gates_and_the_player(new_app):
    app = new_app().open("/Transform?graph=ring:6")
    expect(answer(app)).to_contain_text("Yes, in")
    click(app, "Target", "Bell pairs", 0, 3, 1, 4)
    expect(answer(app)).to_contain_text("No (proven)")
    click(app, "Source", "Allow CZ", 2, 5)
    expect(answer(app)).to_contain_text("CZ gate")
    app.settle().screenshot("transform")
    app.page.get_by_label("Speed").select_option("4")
    app.button("▶ Play").click()
    expect(app.button("Step")).to_be_disabled()
    expect(pane(app, "Steps").get_by_label("vertex 0")).to_have_attribute(
        "aria-description", "joined to 3"
    )
    expect(pane(app, "Steps").locator(".vertex.measured")).to_have_text(["2", "5"])
    app.screenshot("transform-played")
    with app.page.expect_download() as download:
        app.button("Stim").click()
    assert twins.makes(
        download.value.path().read_text(), build_family("ring:6").with_edges([(0, 3), (1, 4)])
    )


def test_undo_takes_back_the_latest_change_in_view(new_app):
    app = new_app().open("/Transform?graph=ring:6")
    ring, centre = app.edges, pane(app, "Target").get_by_label("vertex 0")
    click(app, "Source", 0, 3)
    click(app, "Target", "Bell pairs", 0, 4)
    app.page.keyboard.press("Control+z")
    expect(centre).to_have_attribute("aria-description", "joined to 1, 2")
    assert app.edges == ring | {"0-3"}
    app.button("↶ Undo").click()
    assert app.edges == ring
    app.button("↷ Redo").click()
    app.page.keyboard.press("Control+y")
    expect(centre).to_have_attribute("aria-description", "joined to 4")
    app.settle().page.get_by_role("link", name="Learn").click()
    expect(app.page.locator(".lesson .vertex").first).to_be_visible()
    expect(app.button("↶ Undo")).to_be_disabled()
    app.page.keyboard.press("Control+z")
    assert app.edges == ring | {"0-3"}


def test_the_network_example(new_app):
    app = new_app(color_scheme="dark").open("/Transform")
    app.button("Dutch network").click()
    expect(pane(app, "Target").get_by_label("vertex Delft")).to_have_attribute(
        "aria-description", "joined to Enschede, Groningen, Maastricht"
    )
    expect(app.settle().page.locator(".answer")).to_contain_text("Yes, in")
    app.screenshot("transform-network")
    app.load("ring:5")
    expect(answer(app)).to_contain_text("which the source lacks")


def test_stop_really_ends_the_solver(new_app, server):
    app = new_app().open("/Transform?graph=ring:12")
    click(app, "Target", "Bell pairs", 0, 6, 3, 9)
    expect(answer(app)).to_contain_text("No (proven)")
    app.page.get_by_label("Time limit").select_option("10 min")
    app.page.get_by_label("Engine").select_option("SAT, Kissat")
    expect(app.page.locator(".activity")).to_contain_text("SAT")
    solvers = [
        solver for worker in psutil.Process(server.pid).children() for solver in worker.children()
    ]
    app.button("Stop").click()
    expect(answer(app)).to_contain_text("Unknown after")
    psutil.wait_procs(solvers, 5)
    assert solvers and all(
        not s.is_running() or s.status() == psutil.STATUS_ZOMBIE for s in solvers
    )

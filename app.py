"""Explore: what LC does to this graph, what its orbit is, and where the cheap members are."""

from gsviz.ui.explore import answers, details
from gsviz.ui.page import open_page

with open_page("Explore", answers.HANDLERS) as page:
    page.view("explore")
    known = answers.gather(page.session)
    page.publish(**known.for_browser)
    details.show(page, known)

"""Compare: are these two graphs the same, and which invariant tells them apart?"""

from gsviz.ui import compare
from gsviz.ui.page import open_page

with open_page("Compare", compare.HANDLERS) as page:
    page.view("toolbar")
    compare.show(page)

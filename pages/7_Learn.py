"""Learn: lessons and exercises on the real editor and player."""

from gsviz.ui import learn
from gsviz.ui.page import open_page

with open_page("Learn", learn.HANDLERS) as page:
    page.view("toolbar")
    learn.show(page)

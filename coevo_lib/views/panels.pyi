from coevo_book.views.panels import *
from coevo_book.views.panels import Limits as Limits, Panel as Panel

from coevo_book.views.live import *

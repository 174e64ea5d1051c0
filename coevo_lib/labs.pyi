from coevo_book.labs import *

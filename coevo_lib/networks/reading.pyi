from coevo_book.reader.reading import *
from coevo_book.reader.reading import File as File

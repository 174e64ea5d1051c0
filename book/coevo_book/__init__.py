"""What the book draws, checks and reads. The mathematics is in `coevo_lib`.

`chapters` has a folder for each chapter, `views` the pictures and demos, `labs` the checks on a student's
functions, and `reader` the reader of network files. Importing this package loads none of them.
"""

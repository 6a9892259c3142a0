"""From a draft or a plan to a file, written whole or not at all.

`workbook` has the pages and the input sheets, `plan_sheets` the results, and `handout` the PDF.
It uses no solver.
"""

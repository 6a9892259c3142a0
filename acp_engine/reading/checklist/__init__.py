"""An import as the officer checks it: plain data, which the dialog only draws."""

"""Files in and out: file → cells → tables → scheme, and scheme or plan → workbook."""

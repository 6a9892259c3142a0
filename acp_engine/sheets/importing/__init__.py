"""From anyone's cells to our tables: find each table, match its headers, read its rows."""

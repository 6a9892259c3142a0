"""Tables under a row of headers: where each stands, and which of its rows are its own."""

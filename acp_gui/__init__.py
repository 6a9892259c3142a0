"""The window. It holds no agronomy or arithmetic: those are in `acp_engine`."""

"""The demo's printers: stand-ins on loopback with a roll, a buffer and status."""

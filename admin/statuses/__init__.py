"""How each tenant stands, for lists: its status, what it holds, and until when."""

"""The tools as a language model sees them, over MCP or in the chat."""

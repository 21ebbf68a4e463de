"""The tools as a language model sees them, and the MCP server."""

"""Reaches servers: channels, retries, uploads and the private server. It deals in bytes."""

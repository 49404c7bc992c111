"""The service: job store, queue, HTTP API, web page and drop folder."""

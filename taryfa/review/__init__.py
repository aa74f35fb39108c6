"""The review page: a local web application for people who do not use a terminal."""

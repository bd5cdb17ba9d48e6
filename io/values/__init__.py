"""One cell or typed field at a time: text, numbers, durations, dates, crews and links."""

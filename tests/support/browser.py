"""Drive the installed Chromium through Playwright."""

from contextlib import contextmanager

from checker.render.report.printing.finding import find_browsers


@contextmanager
def chromium():
    """None where there is no Chromium."""
    from playwright.sync_api import sync_playwright

    path = next(iter(find_browsers()), None)
    if not path:
        yield None
        return
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=["--disable-gpu"])


@contextmanager
def open_report(browser, address, **settings):
    """Fails on a script error, a breach of the page's policy, or a request for another file."""
    page, faults, file = browser.new_page(offline=True, **settings), [], address.partition("#")[0]
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda message: faults.append(message.text))
    page.on("request", lambda sent: sent.url.startswith(file) or faults.append(sent.url))
    try:
        page.goto(address)
        yield page
    finally:
        page.close()
        assert not faults, faults

"""The Chinese manual as one web page: Windows has no reader for Markdown."""

import base64
import re
import tempfile
import webbrowser
from pathlib import Path

import click
from markdown_it import MarkdownIt

from xlsnow import shipped
from xlsnow.cli.console import failing_on, in_words, say

PAGES = (
    "manual.zh",
    "install",
    "usage",
    "buildings",
    "reports",
    "checking",
    "stations",
    "research",
    "cells",
    "functions",
    "rulings",
)

_HTML = """<!DOCTYPE html>
<html lang="zh-CN"><meta charset="utf-8"><title>xlsnow 帮助</title>
<style>
body {{ font: 15px/1.7 "Microsoft YaHei", sans-serif; max-width: 58em; margin: 0 auto; padding: 0 1em }}
nav {{ position: sticky; top: 0; background: #1f3a5f; padding: .5em 1em }}
nav a {{ color: white; margin-right: 1.5em }}
section {{ padding-top: 2em }}
table {{ border-collapse: collapse }}
td, th {{ border: 1px solid #bfc7d1; padding: .2em .6em }}
code, pre {{ background: #f1f3f6; white-space: pre-wrap }}
img {{ max-width: 100% }}
</style>
<nav>{contents}</nav>
{sections}
</html>
"""


@click.command(
    help=in_words("在浏览器中打开使用说明。", "Open the manual, which is in Chinese, in a browser.")
)
def manual() -> None:
    with failing_on("xlsnow manual"):
        path = Path(tempfile.mkdtemp(prefix="xlsnow-"), "help.html")
        path.write_text(web_page(), encoding="utf-8")
    say(str(path))
    webbrowser.open(path.as_uri())


def web_page() -> str:
    texts = {name: (shipped.DOCS / f"{name}.md").read_text(encoding="utf-8") for name in PAGES}
    render = MarkdownIt().enable("table").render
    html = _HTML.format(
        contents="".join(
            f'<a href="#{name}">{text.splitlines()[0].lstrip("# ")}</a>' for name, text in texts.items()
        ),
        sections="".join(f'<section id="{name}">{render(text)}</section>' for name, text in texts.items()),
    )
    return re.sub(r'\b(href|src)="(?!#|https?:)([^"]+)"', _relocated, html)


def _relocated(link: re.Match[str]) -> str:
    """Other pages are sections of this one, pictures go inside it, and files stay where they are."""
    attribute, target = link[1], link[2].partition("#")[0]
    if attribute == "src":
        return (
            f'src="data:image/png;base64,{base64.b64encode((shipped.DOCS / target).read_bytes()).decode()}"'
        )
    page = target.removesuffix(".md")
    return f'href="#{page}"' if page in PAGES else f'href="{shipped.linked_from_docs(target).as_uri()}"'

"""Reading the HTML report."""

import base64
import html.parser


class Page(html.parser.HTMLParser):
    """Each section's text, tables (a dictionary a row), commands and images."""

    def __init__(self, source):
        super().__init__()
        self.tags, self.addresses, self.section, self.rows, self.open = set(), [], "", [], None
        self.text, self.tables, self.images, self.commands = {}, {}, {}, {}
        self.ids, self.scripts = [], []
        self.feed(source)

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        self.tags.add(tag)
        self.open = tag
        self.ids += [attributes["id"]] if "id" in attributes else []
        self.addresses += [attributes[key] for key in ("src", "href") if key in attributes]
        if tag == "section":
            self.section = attributes["id"]
        elif tag == "table":
            self.rows = []
        elif tag == "tr":
            self.rows.append([])
        elif tag in ("td", "th"):
            self.rows[-1].append("")
        elif tag == "img":
            image = base64.b64decode(attributes["src"].split(",")[1], validate=True)
            self.images.setdefault(self.section, []).append(image)

    def handle_endtag(self, tag):
        self.open = None
        if tag == "table":
            rows = [dict(zip(self.rows[0], row)) for row in self.rows[1:]]
            self.tables.setdefault(self.section, []).append(rows)

    def handle_data(self, data):
        if self.open == "script":
            self.scripts.append(data)
            return
        self.text[self.section] = self.text.get(self.section, "") + data
        if self.open in ("td", "th"):
            self.rows[-1][-1] += data
        elif self.open == "pre":
            self.commands[self.section] = data

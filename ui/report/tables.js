// Lets each table of the report be searched and sorted. The page is whole without it.
// After a change, tests/cli/test_report.py gives the new hash for ui/report/script.h.
"use strict";

/** Rows are laid out this many at a time: ten thousand at once would take seconds. */
const PAGE = 100;
/** A table that can be taken in at a glance has no search box. */
const FEW = 12;

const collator = new Intl.Collator("en", { numeric: true });

/** @typedef {number | string | null} Key null where there is no value */

/**
 * @param {HTMLTableCellElement} cell
 * @param {boolean} isNumber
 * @returns {Key}
 */
function keyOf(cell, isNumber) {
    const text = cell.textContent || "–";
    if (text === "–") return null;
    return isNumber ? Number(text.replace("∞", "Infinity")) : text;
}

/**
 * Missing values come last in either direction.
 * @param {Key} a
 * @param {Key} b
 * @param {number} direction 1 or -1
 * @returns {number}
 */
function compare(a, b, direction) {
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    if (typeof a === "string" && typeof b === "string") return direction * collator.compare(a, b);
    return direction * (Number(a > b) - Number(a < b));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function element(tag, properties) {
    return Object.assign(document.createElement(tag), properties);
}

class Listing {
    /** @param {HTMLTableElement} table */
    constructor(table) {
        this.box = /** @type {HTMLElement} */ (table.parentElement);
        this.body = table.tBodies[0];
        this.headers = Array.from(table.rows[0].cells);
        /** In the order of the file. */
        this.rows = Array.from(table.rows).slice(1);
        this.sorted = this.rows;
        this.found = this.rows;
        /** @type {Map<HTMLTableRowElement, string>} */
        this.texts = new Map();
        this.search = element("input", { type: "search", placeholder: "Search; commas between several" });
        this.status = element("span", {});
        this.more = element("button", { type: "button", textContent: "Show all" });

        table.tBodies[1]?.remove();
        this.box.parentElement?.querySelector(".more")?.remove();
        if (this.rows.length > 1) this.headers.forEach(header => this.addSorting(header));
        if (this.rows.length > FEW) this.addTools();
    }

    /** @param {HTMLTableCellElement} header */
    addSorting(header) {
        const button = element("button", { type: "button", textContent: header.textContent });
        button.addEventListener("click", () => this.sortBy(header));
        header.replaceChildren(button);
    }

    addTools() {
        const tools = element("div", { className: "tools" });
        this.search.setAttribute("aria-label", "Search this table");
        this.status.setAttribute("role", "status");
        if (this.headers.some(header => !header.classList.contains("n"))) tools.append(this.search);
        tools.append(this.status, this.more);
        this.box.before(tools);
        this.search.addEventListener("input", () => this.filter());
        this.search.addEventListener("paste", event => this.pasteList(event));
        this.more.addEventListener("click", () => {
            this.showUpTo(Infinity);
            this.box.focus();
        });
        this.box.addEventListener("scroll", () => {
            const { scrollTop, scrollHeight, clientHeight } = this.box;
            if (scrollHeight - scrollTop < 2 * clientHeight) this.showUpTo(this.body.rows.length + PAGE);
        });
        this.showUpTo(PAGE);
    }

    /**
     * A column copied from a spreadsheet would lose its line ends, and become one word.
     * @param {ClipboardEvent} event
     */
    pasteList(event) {
        const lines = (event.clipboardData?.getData("text") ?? "").trim().split(/[\r\n\t]+/);
        if (lines.length < 2) return;
        event.preventDefault();
        const { selectionStart, selectionEnd } = this.search;
        this.search.setRangeText(lines.join(", "), selectionStart ?? 0, selectionEnd ?? 0, "end");
        this.filter();
    }

    /**
     * Ascending, then descending, then as in the file.
     * @param {HTMLTableCellElement} header
     */
    sortBy(header) {
        const was = header.getAttribute("aria-sort");
        const direction = was === null ? 1 : was === "ascending" ? -1 : 0;
        const isNumber = header.classList.contains("n");
        this.headers.forEach(other => other.removeAttribute("aria-sort"));
        this.sorted = this.rows;
        if (direction !== 0) {
            header.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
            this.sorted = this.rows
                .map(row => ({ row, key: keyOf(row.cells[header.cellIndex], isNumber) }))
                .sort((a, b) => compare(a.key, b.key, direction))
                .map(keyed => keyed.row);
        }
        this.filter();
    }

    /**
     * Numbers are left out, or a gene's name that is a number would be found everywhere.
     * @param {HTMLTableRowElement} row
     * @returns {string}
     */
    textOf(row) {
        let text = this.texts.get(row);
        if (text === undefined) {
            const cells = Array.from(row.querySelectorAll("td.t"), cell => cell.textContent);
            text = cells.join("\n").toLowerCase();
            this.texts.set(row, text);
        }
        return text;
    }

    filter() {
        const terms = this.search.value.toLowerCase().split(",").map(term => term.trim()).filter(Boolean);
        this.found = terms.length === 0 ? this.sorted
            : this.sorted.filter(row => terms.some(term => this.textOf(row).includes(term)));
        this.body.replaceChildren();
        this.showUpTo(PAGE);
        this.box.scrollTop = 0;
    }

    /** @param {number} count */
    showUpTo(count) {
        for (const row of this.found.slice(this.body.rows.length, count)) this.body.append(row);
        const shown = this.body.rows.length, found = this.found.length, all = this.rows.length;
        const rows = found < all ? `${found} of ${all} rows found` : `${all} rows`;
        this.status.textContent = shown < found ? `${rows}; the first ${shown} are shown` : rows;
        this.more.hidden = shown === found;
    }
}

document.querySelectorAll("table").forEach(table => new Listing(table));

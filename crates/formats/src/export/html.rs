//! A printable document: one HTML file with no scripts and nothing to fetch.

use crate::text::escape;

const STYLE: &str = "body{font:10pt/1.4 system-ui,sans-serif;color:#16202a;max-width:62em;margin:2em auto;padding:0 1em}\
h1{margin-bottom:0}h2{font-size:12pt;margin:1.6em 0 .4em;break-after:avoid}\
table{border-collapse:collapse;width:100%;font-size:8.5pt}\
th,td{text-align:left;padding:2px 6px;border-bottom:1px solid #d5dbe1;overflow-wrap:break-word}\
.n{text-align:right;font-variant-numeric:tabular-nums}\
tr{break-inside:avoid}svg{width:100%;height:auto}.illegal{color:#a3200f}\
.signed{display:flex;gap:8mm;margin-top:7mm;break-inside:avoid}.signed span{flex:1;border-top:1px solid}@page{margin:15mm}";

/// Lines to sign on.
pub(super) const SIGNATURES: &str =
    "<div class=signed><span>Prepared by</span><span>Checked by</span><span>Date</span></div>\n";

/// `lead` is bold.
pub(super) fn paragraph(class: &str, lead: &str, text: &str) -> String {
    format!("<p class=\"{class}\"><b>{}</b> {}</p>\n", escape(lead), escape(text))
}

/// Both go in as they are. The document's style lays out the class `pair`.
pub(super) fn side_by_side(left: &str, right: &str) -> String {
    format!("<div class=pair><div>{left}</div><div>{right}</div></div>\n")
}

/// `body` and `more_style` go in as they are. A body may take hundreds of megabytes, and is not copied.
pub(super) fn document(title: &str, more_style: &str, mut body: String) -> String {
    let head = format!(
        "<!doctype html>\n<html lang=en><meta charset=utf-8><meta name=viewport content=\"width=device-width\">\
         <meta http-equiv=Content-Security-Policy content=\"default-src 'none';style-src 'unsafe-inline';img-src data:\">\
         <title>{}</title><style>{STYLE}{more_style}</style>\n",
        escape(title)
    );
    body.insert_str(0, &head);
    body + "</html>\n"
}

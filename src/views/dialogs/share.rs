//! The link to a plan, and its QR code.

use crate::platform::address;
use crate::state::{Exporter, Opener, Work, use_store};
use crate::widgets::button;
use leptos::prelude::*;
use leptos::task::spawn_local;
use qrcodegen::{QrCode, QrCodeEcc};
use skyhop_formats::export::Format;

fn qr_code(link: &str) -> AnyView {
    let Ok(code) = QrCode::encode_text(link, QrCodeEcc::Low) else {
        return view! { <p>"It is too long for a QR code."</p> }.into_any();
    };
    let cells = (0..code.size()).flat_map(|y| (0..code.size()).map(move |x| (x, y)));
    let outline: String = cells
        .filter(|&(x, y)| code.get_module(x, y))
        .map(|(x, y)| format!("M{x} {y}h1v1h-1z"))
        .collect();
    let side = code.size() + 8;
    view! {
        <svg
            class="qr"
            role="img"
            aria-label="QR code of the link"
            viewBox=format!("-4 -4 {side} {side}")
            style=format!("--modules:{side}px")
            shape-rendering="crispEdges"
        >
            <path d=outline />
        </svg>
    }
    .into_any()
}

fn link_box(label: &'static str, link: &str) -> AnyView {
    let select =
        |event: web_sys::FocusEvent| event_target::<web_sys::HtmlInputElement>(&event).select();
    view! {
        <label class="stack">
            {label}<input readonly prop:value=link.to_owned() on:focus=select />
        </label>
    }
    .into_any()
}

fn is_on_this_computer() -> bool {
    let host = window().location().hostname().unwrap_or_default();
    address::base().starts_with("file:")
        || ["localhost", "127.0.0.1", "[::1]"].contains(&host.as_str())
}

/// Copies the link, and tells how that went.
fn copy(link: String) -> RwSignal<&'static str> {
    let outcome = RwSignal::new("Copy it from the box below.");
    let clipboard = window().navigator().clipboard();
    if !clipboard.is_undefined() {
        spawn_local(async move {
            if wasm_bindgen_futures::JsFuture::from(clipboard.write_text(&link)).await.is_ok() {
                outcome.try_set("The link is copied.");
            }
        });
    }
    outcome
}

#[component]
pub(super) fn Share() -> impl IntoView {
    let project = use_store::<Work>().whole();
    let exporter: &Exporter = use_store();
    let whole = |fragment: String| format!("{}#{fragment}", address::base());
    let link = project.to_link().map(whole);
    let short = use_store::<Opener>().short_fragment().map(whole);
    let terrain = project.fetched_terrain().map(|tiles| {
        format!(
            "It names the terrain's address at {}, with any key in that. Whoever opens it is asked \
     before the terrain is fetched.",
            tiles.address().host()
        )
    });
    let about = match &link {
        Ok(link) => view! {
            <p>
                <strong>{copy(link.clone())}</strong>
                {format!(
                    " Its {} characters hold the network, the settings, the plan and the view. \
                     Nothing reaches a server.",
                    link.len(),
                )}
            </p>
            {terrain.map(|words| view! { <p>{words}</p> })}
            {link_box("Link", link)}
        }
        .into_any(),
        Err(reason) => view! {
            <p>{reason.clone()}" Send the project file instead; it holds everything."</p>
            <p>{button("Download the project file", move || exporter.export(Format::Project))}</p>
        }
        .into_any(),
    };
    let shortest = short.clone().or(link.ok());
    view! {
        {about}
        {short
            .map(|short| link_box(
                "This example is unchanged, so a short address opens it too, from its start. \
                 The QR code holds this one.",
                &short,
            ))}
        {(shortest.is_some() && is_on_this_computer())
            .then_some(
                view! {
                    <small>
                        "This copy of Skyhop is on your computer, where others cannot reach it. \
                         Put the part from # onwards after the address of theirs."
                    </small>
                },
            )}
        {shortest.map(|link| qr_code(&link))}
    }
}

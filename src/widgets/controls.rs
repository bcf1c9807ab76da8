//! Small controls that many views use.

use leptos::prelude::*;
use skyhop_planner::settings::with_labels;
use web_sys::{Event, HtmlInputElement, HtmlSelectElement, KeyboardEvent};

type Press = Box<dyn Fn()>;
/// Says whether it took the value. If not, the control goes back.
type Commit<T> = Box<dyn Fn(&T) -> bool>;

pub fn toggle(
    name: &'static str,
    is_on: impl Fn() -> bool + Send + Sync + 'static,
    press: impl Fn() + 'static,
) -> AnyView {
    fn made(name: &'static str, is_on: Signal<bool>, press: Press) -> AnyView {
        view! {
            <button aria-pressed=move || is_on.get().to_string() on:click=move |_| press()>
                {name}
            </button>
        }
        .into_any()
    }
    made(name, Signal::derive(is_on), Box::new(press))
}

pub fn button(name: impl Into<String>, press: impl Fn() + 'static) -> AnyView {
    fn made(name: String, press: Press) -> AnyView {
        view! {
            <button type="button" on:click=move |_| press()>
                {name}
            </button>
        }
        .into_any()
    }
    made(name.into(), Box::new(press))
}

pub fn close(what: &str, press: impl Fn() + 'static) -> AnyView {
    fn made(label: String, press: Press) -> AnyView {
        view! {
            <button class="quiet" aria-label=label on:click=move |_| press()>
                "✕"
            </button>
        }
        .into_any()
    }
    made(format!("Close {what}"), Box::new(press))
}

/// A list of sentences, with labels in place of any settings' keys.
pub fn lines(lines: impl IntoIterator<Item = String>) -> AnyView {
    fn made(lines: Vec<String>) -> AnyView {
        let items = lines.iter().map(|line| view! { <li>{with_labels(line)}</li> }).collect_view();
        (!lines.is_empty())
            .then(|| {
                view! {
                    <ul class="lines" tabindex="0">
                        {items}
                    </ul>
                }
            })
            .into_any()
    }
    made(lines.into_iter().collect())
}

/// A labelled text box.
pub fn field(
    label: impl Into<String>,
    value: Signal<String>,
    commit: impl Fn(&str) -> bool + 'static,
) -> AnyView {
    fn made(label: String, value: Signal<String>, commit: Commit<str>) -> AnyView {
        let change = move |event: Event| {
            let input: HtmlInputElement = event_target(&event);
            if !commit(&input.value()) {
                input.set_value(&value.get_untracked());
            }
        };
        // With nothing typed since the last change, undo is the project's and not the box's.
        let key = move |event: KeyboardEvent| {
            let is_undo = (event.ctrl_key() || event.meta_key())
                && ["z", "Z", "y"].contains(&event.key().as_str());
            if is_undo && event_target_value(&event) == value.get_untracked() {
                event.prevent_default();
            }
        };
        view! {
            <label class="field">
                <span>{label}</span>
                <input prop:value=value spellcheck="false" on:change=change on:keydown=key />
            </label>
        }
        .into_any()
    }
    made(label.into(), value, Box::new(commit))
}

pub fn switch(
    label: impl Into<String>,
    is_on: Signal<bool>,
    commit: impl Fn(bool) -> bool + 'static,
) -> AnyView {
    fn made(label: String, is_on: Signal<bool>, commit: Commit<bool>) -> AnyView {
        let change = move |event: Event| {
            let input: HtmlInputElement = event_target(&event);
            if !commit(&input.checked()) {
                input.set_checked(is_on.get_untracked());
            }
        };
        view! {
            <label class="field">
                <span>{label}</span>
                <input type="checkbox" prop:checked=is_on on:change=change />
            </label>
        }
        .into_any()
    }
    made(label.into(), is_on, Box::new(move |&is_on| commit(is_on)))
}

pub fn choice(
    label: impl Into<String>,
    names: Vec<String>,
    value: Signal<String>,
    commit: impl Fn(&str) -> bool + 'static,
) -> AnyView {
    fn made(
        label: String,
        names: Vec<String>,
        value: Signal<String>,
        commit: Commit<str>,
    ) -> AnyView {
        let change = move |event: Event| {
            let select: HtmlSelectElement = event_target(&event);
            if !commit(&select.value()) {
                select.set_value(&value.get_untracked());
            }
        };
        let option = |name: String| {
            let own = name.clone();
            view! {
                <option value=name.clone() prop:selected=move || value.get() == own>
                    {name.clone()}
                </option>
            }
        };
        let options = names.into_iter().map(option).collect_view();
        view! {
            <label class="field">
                <span>{label.clone()}</span>
                <select aria-label=label on:change=change>
                    {options}
                </select>
            </label>
        }
        .into_any()
    }
    made(label.into(), names, value, Box::new(commit))
}

/// A list whose choice counts only once its button is pressed, since the arrow keys choose each entry
/// that they pass. `value` is in the list even where `names` lacks it.
pub fn confirmed_choice(
    label: &'static str,
    names: Signal<Vec<String>>,
    value: Memo<String>,
    commit: impl Fn(&str) -> bool + 'static,
) -> AnyView {
    fn made(
        label: &'static str,
        names: Signal<Vec<String>>,
        value: Memo<String>,
        commit: Commit<str>,
    ) -> AnyView {
        let pending = RwSignal::new(None::<String>);
        let chosen = move || pending.get().unwrap_or_else(|| value.get());
        let options = move || {
            let mut names = names.get();
            if !names.contains(&value.read()) {
                names.insert(0, value.get());
            }
            let option = |name: String| {
                let (key, text) = (name.clone(), name.clone());
                view! {
                    <option value=key prop:selected=move || chosen() == name>
                        {text}
                    </option>
                }
            };
            names.into_iter().map(option).collect_view()
        };
        let list = NodeRef::<leptos::html::Select>::new();
        let confirm = move |_| {
            // The button goes, and the keyboard stays with the list.
            list.get_untracked().inspect(|list| _ = list.focus());
            pending.try_update(Option::take).flatten().inspect(|name| _ = commit(name));
        };
        view! {
            <div class="field confirmed">
                <span>{label}</span>
                <select
                    aria-label=label
                    node_ref=list
                    on:change=move |event| pending.set(Some(event_target_value(&event)))
                >
                    {options}
                </select>
                <button class="primary" hidden=move || chosen() == value.get() on:click=confirm>
                    "Apply"
                </button>
            </div>
        }
        .into_any()
    }
    made(label, names, value, Box::new(commit))
}

/// A row of boxes with a button. What `submit` takes is then cleared.
pub fn form(
    labels: &[&'static str],
    action: &'static str,
    submit: impl Fn(&[String]) -> bool + 'static,
) -> AnyView {
    fn made(labels: &[&'static str], action: &'static str, submit: Commit<[String]>) -> AnyView {
        let texts: Vec<RwSignal<String>> = labels.iter().map(|_| RwSignal::default()).collect();
        let text_box = |(&label, &text): (&&'static str, &RwSignal<String>)| {
            view! {
                <label class="stack">
                    {label}
                    <input
                        prop:value=text
                        on:input=move |event| text.set(event_target_value(&event))
                    />
                </label>
            }
        };
        let boxes = labels.iter().zip(&texts).map(text_box).collect_view();
        let send = move |event: web_sys::SubmitEvent| {
            event.prevent_default();
            if submit(&Vec::from_iter(texts.iter().map(|text| text.get_untracked()))) {
                texts.iter().for_each(|text| text.set(String::new()));
            }
        };
        view! {
            <form class="row" aria-label=action on:submit=send>
                {boxes}
                <button>{action}</button>
            </form>
        }
        .into_any()
    }
    made(labels, action, Box::new(submit))
}

/// The letters after each `_` are set as a subscript, so it is not for users' names.
pub fn maths(text: &str) -> AnyView {
    let piece = |(index, piece): (usize, &str)| {
        let end = piece.find(|letter: char| index == 0 || !letter.is_ascii_lowercase());
        let (low, rest) = piece.split_at(end.unwrap_or(piece.len()));
        view! {
            {(!low.is_empty()).then(|| view! { <sub>{low.to_owned()}</sub> })}
            {rest.to_owned()}
        }
    };
    text.split('_').enumerate().map(piece).collect_view().into_any()
}

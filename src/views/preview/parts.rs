//! What the previews of a network and of equipment have in common.

use crate::widgets::{choice, field, lines, switch};
use leptos::prelude::*;
use skyhop_formats::import::{Import, ImportOptions};
use skyhop_planner::Faults;
use std::rc::Rc;

/// Reads the file under preview again, with its options changed.
pub(super) type Correct = Rc<dyn Fn(&dyn Fn(&mut ImportOptions))>;

pub(super) fn filled(text: &str) -> Option<String> {
    Some(text.trim().to_owned()).filter(|text| !text.is_empty())
}

/// The box keeps what was typed, even where the file cannot be read with it.
pub(super) fn text_option(
    label: &str,
    value: &Option<String>,
    correct: &Correct,
    set: fn(&mut ImportOptions, Option<String>),
) -> AnyView {
    let correct = correct.clone();
    field(label, Signal::stored(value.clone().unwrap_or_default()), move |text| {
        correct(&|options| set(options, filled(text)));
        true
    })
}

pub(super) fn switch_option(
    label: &str,
    is_on: bool,
    correct: &Correct,
    set: fn(&mut ImportOptions, bool),
) -> AnyView {
    let correct = correct.clone();
    switch(label, Signal::stored(is_on), move |is_on| {
        correct(&|options| set(options, is_on));
        true
    })
}

/// The options of any table. Those of a workbook show only for one.
pub(super) fn table_options(
    import: &Import,
    options: &ImportOptions,
    correct: &Correct,
) -> AnyView {
    let sheets = (import.sheets.len() > 1).then(|| {
        let correct = correct.clone();
        choice(
            "Sheet",
            import.sheets.clone(),
            Signal::stored(import.sheets[0].clone()),
            move |name| {
                correct(&|options| {
                    options.sheet = Some(name.into());
                    options.columns.clear();
                });
                true
            },
        )
    });
    let encoding = text_option(
        "Encoding, if letters look wrong",
        &options.encoding,
        correct,
        |options, name| options.encoding = name,
    );
    let skip =
        switch_option("Leave faulty rows out", options.skip_bad_rows, correct, |options, is_on| {
            options.skip_bad_rows = is_on
        });
    let hidden = (!import.sheets.is_empty()).then(|| {
        switch_option("Read hidden rows too", options.hidden_rows, correct, |options, is_on| {
            options.hidden_rows = is_on
        })
    });
    view! {
        {sheets}
        {encoding}
        {skip}
        {hidden}
    }
    .into_any()
}

pub(super) fn faults(faults: &Faults) -> AnyView {
    let list = lines(faults.0.iter().map(|fault| fault.message.clone()));
    let alert = view! {
        <div class="message error" role="alert">
            {list}
        </div>
    };
    (!faults.0.is_empty()).then_some(alert).into_any()
}

/// What was left out and what is asked stand first and whole. The other facts may scroll.
pub(super) fn account(import: &Import) -> (AnyView, AnyView) {
    let leading: Vec<String> =
        import.left_out.iter().map(ToString::to_string).chain(import.questions.clone()).collect();
    let rest = lines(import.account().into_iter().filter(|line| !leading.contains(line)));
    let paragraphs = leading.into_iter().map(|line| view! { <p>{line}</p> }).collect::<Vec<_>>();
    let leading = (!paragraphs.is_empty()).then(|| {
        view! {
            <div class="message leading" role="note">
                {paragraphs}
            </div>
        }
    });
    (leading.into_any(), rest)
}

//! The way into the lessons and the step-through, and the words that the page uses.

use crate::platform::focus;
use crate::state::{LESSONS, Opener, View, use_store};
use crate::widgets::button;
use leptos::prelude::*;

const WORDS: [(&str, &str); 9] = [
    (
        "SINR",
        "Signal to interference and noise ratio: the wanted power over all the rest at a \
         receiver. Each 3 dB more is about one bit more a second in each hertz.",
    ),
    ("I/N", "Interference over noise. At −6 dB it costs a receiver 1 dB, and at 0 dB it costs 3."),
    ("Sum-rate", "The rates of all links and dishes, added up."),
    ("Legal", "The plan breaks none of the rules that are switched on."),
    ("Plan in use", "The carriers that the file gave, and those that you have locked."),
    ("Ceiling", "The sum-rate if nothing interfered."),
    ("Bound", "A sum-rate that no legal plan on the carriers offered can pass."),
    ("Gateway", "A station where traffic from the core enters the network."),
    ("Share", "What a station gets, over what it asks for."),
];

/// `done` closes the dialog that it stands in.
#[component]
pub fn Learn(done: Callback<()>) -> impl IntoView {
    let opener: &Opener = use_store();
    let view: &View = use_store();
    let link = |index: usize| {
        let go = move |event: web_sys::MouseEvent| {
            // With a modifier the browser opens it elsewhere.
            if !(event.ctrl_key() || event.meta_key() || event.shift_key()) {
                event.prevent_default();
                done.run(());
                opener.go_to(&format!("lesson-{}", index + 1));
            }
        };
        view! {
            <li>
                <a href=format!("#lesson-{}", index + 1) on:click=go>
                    {LESSONS[index].title}
                </a>
            </li>
        }
    };
    let step = move || {
        done.run(());
        view.step.set(Some(0));
        focus::to("stepper");
    };
    view! {
        <p>
            "Microwave links and satellite dishes share 17.7–19.7 GHz, and interfere. A plan \
             gives each of them a carrier. "
            "Skyhop starts from the two-step method of a paper by Lagunas et al., and then \
             searches for better plans."
        </p>
        <h3>"Six short lessons"</h3>
        <ol class="lessons">{(0..LESSONS.len()).map(link).collect_view()}</ol>
        <small>
            "Each is a link to hand to a class. Opening one leaves your saved work alone."
        </small>
        <h3>"The paper's method, on the network on screen"</h3>
        <p class="row">
            {button("Step through the method", step)}
            <small>"Each matrix and choice, with its equations."</small>
        </p>
        <h3>"Words"</h3>
        <dl>
            {WORDS
                .into_iter()
                .map(|(word, meaning)| {
                    view! {
                        <dt>{word}</dt>
                        <dd>{meaning}</dd>
                    }
                })
                .collect_view()}
        </dl>
    }
}

//! The way into the lessons and the step-through, and the lesson under way.

use super::widgets::{button, close};
use crate::platform::{focus, is_narrow};
use crate::state::{App, LESSONS, Lesson, after_fees_mbps};
use leptos::prelude::*;
use skyhop_charts::grouped;

pub fn menu(app: App, done: impl Fn() + Copy + 'static) -> impl IntoView {
    let link = |index: usize| {
        let go = move |event: web_sys::MouseEvent| {
            // With a modifier the browser opens it elsewhere.
            if !(event.ctrl_key() || event.meta_key() || event.shift_key()) {
                event.prevent_default();
                done();
                app.go_to(&format!("lesson-{}", index + 1));
            }
        };
        view! { <li><a href=format!("#lesson-{}", index + 1) on:click=go>{LESSONS[index].title}</a></li> }
    };
    let step = move || {
        done();
        app.view.step.set(Some(0));
        focus::to("stepper");
    };
    view! {
        <p>
            "Microwave links and satellite dishes share 17.7–19.7 GHz, and interfere. A plan gives each of them a carrier. "
            "Skyhop starts from the two-step method of a paper by Lagunas et al., and then searches for better plans."
        </p>
        <h3>"Four short lessons"</h3>
        <ol class="lessons">{(0..LESSONS.len()).map(link).collect_view()}</ol>
        <small>"Each is a link to hand to a class. Opening one leaves your saved work alone."</small>
        <h3>"The paper's method, on the network on screen"</h3>
        <p class="row">{button("Step through the method", step)}<small>"Each matrix and choice, with its equations."</small></p>
        <h3>"Words"</h3>
        <dl>
            <dt>"Sum-rate"</dt><dd>"The rates of all links and dishes, added up."</dd>
            <dt>"Legal"</dt><dd>"The plan breaks none of the rules that are switched on."</dd>
            <dt>"Plan in use"</dt><dd>"The carriers that the file gave, and those that you have locked."</dd>
            <dt>"Ceiling"</dt><dd>"The sum-rate if nothing interfered."</dd>
            <dt>"Bound"</dt><dd>"A sum-rate that no legal plan on the carriers offered can pass."</dd>
        </dl>
    }
}

pub fn lesson(app: App) -> impl IntoView {
    let is_done = Memo::new(move |before: Option<&bool>| {
        let is_judged = app.project.read().plan.is_some() && app.view.step.get().is_none();
        let done = |(_, lesson): (usize, &Lesson)| match app.is_settled.get() {
            true => (lesson.is_done)(&app.shown.read().solution, &app.studies.read()),
            false => before == Some(&true),
        };
        is_judged && app.lesson().is_some_and(done)
    });
    // On a phone the lesson has scrolled out of sight by then.
    Effect::new(move || {
        if is_done.get() && is_narrow() {
            untrack(|| app.lesson()).inspect(|(_, lesson)| app.note("Done", lesson.moral, None));
        }
    });
    let after_fees = move || {
        app.teaches_trade_offs().then(|| {
            let score = &app.shown.read().solution.score;
            let carriers = score.plan().carriers().len();
            format!(
                " The plan on the map, with {carriers} carriers, leaves {} Mbit/s.",
                grouped(after_fees_mbps(score.total_mbps(), carriers))
            )
        })
    };
    let index = Memo::new(move |_| app.lesson().map(|(index, _)| index));
    move || {
        let index = index.get()?;
        let lesson = &LESSONS[index];
        let task = move || match is_done.get() {
            true => view! { <strong class="good">"Done. "</strong>{lesson.moral} }.into_any(),
            false => view! { <strong>"Try it. "</strong>{lesson.task} }.into_any(),
        };
        Some(view! {
            <section class="card panel lesson" aria-label="Lesson">
                <header>
                    <h2>{format!("Lesson {}: {}", index + 1, lesson.title)}</h2>
                    <button class="skip" on:click=move |_| focus::to(if app.view.step.get_untracked().is_some() { "stepper" } else { "inspector" })>"Skip to the task"</button>
                    {button("Start again", move || app.go_to(&format!("lesson-{}", index + 1)))}
                    {(index + 1 < LESSONS.len()).then(|| view! { <a class="button" href=format!("#lesson-{}", index + 2)>"Next lesson"</a> })}
                    {close("the lesson", move || app.view.lesson.set(None))}
                </header>
                <div class="halves"><p>{lesson.text}</p><p aria-live="polite">{task}{after_fees}</p></div>
            </section>
        })
    }
}

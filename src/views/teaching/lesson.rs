//! The lesson under way, and whether its task is done.

use crate::platform::focus;
use crate::platform::screen::is_narrow;
use crate::state::{
    Aid, Figures, LESSONS, Lesson, Messages, Opener, Planning, View, Work, use_store,
};
use crate::widgets::{button, close, maths};
use leptos::prelude::*;

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Open,
    /// The plan on screen is what Plan returned, and not the student's.
    Solved,
    Done,
}

#[component]
fn Task(lesson: &'static Lesson) -> impl IntoView {
    let project = use_store::<Work>().project;
    let solved = use_store::<Planning>().solved;
    let view: &View = use_store();
    let figures: &Figures = use_store();
    let messages: &Messages = use_store();
    let stage = Memo::new(move |before: Option<&Stage>| {
        let plan = project.read().plan.clone().filter(|_| view.step.get().is_none());
        match figures.settled() {
            _ if plan.is_none() => Stage::Open,
            None => before.copied().unwrap_or(Stage::Open),
            Some(shown) if !(lesson.is_done)(&shown.solution, &figures.studies.read()) => {
                Stage::Open
            }
            // Where the task is an edit, the student's own work outlasts a new plan.
            Some(_) if plan == solved.get() && lesson.aid != Aid::Editing => Stage::Solved,
            Some(_) => Stage::Done,
        }
    });
    // On a phone the lesson has scrolled out of sight by then.
    Effect::new(move || {
        if stage.get() == Stage::Done && is_narrow() {
            messages.note("Done", lesson.moral, None);
        }
    });
    let task = move || match stage.get() {
        Stage::Open => view! {
            <strong>"Try it. "</strong>
            {lesson.task}
        }
        .into_any(),
        Stage::Solved => view! {
            <strong>"That is the solver's answer. "</strong>
            "Press Start again, and find one yourself."
        }
        .into_any(),
        Stage::Done => view! {
            <strong class="good">"Done. "</strong>
            {lesson.moral}
        }
        .into_any(),
    };
    let gauge = move || Some(format!(" {}", lesson.gauge?(&figures.shown.read().solution)?));
    view! {
        <p class="task" aria-live="polite">
            {task}
            {gauge}
        </p>
    }
}

#[component]
pub fn LessonBanner() -> impl IntoView {
    let view: &View = use_store();
    let opener: &Opener = use_store();
    let index = Memo::new(move |_| view.current_lesson().map(|(index, _)| index));
    let skip = move |_| {
        focus::to(if view.step.get_untracked().is_some() { "stepper" } else { "inspector" })
    };
    let banner = move |index: usize| {
        let lesson = &LESSONS[index];
        let equation = if let Aid::Equation(text) = lesson.aid {
            Some(view! { <span class="equations">{maths(text)}</span> })
        } else {
            None
        };
        let next = (index + 1 < LESSONS.len()).then(|| {
            view! {
                <a class="button" href=format!("#lesson-{}", index + 2)>
                    "Next lesson"
                </a>
            }
        });
        view! {
            <section class="card panel lesson" aria-label="Lesson">
                <header>
                    <h2>{format!("Lesson {}: {}", index + 1, lesson.title)}</h2>
                    <button class="skip" on:click=skip>
                        "Skip to the task"
                    </button>
                    {button("Start again", move || opener.go_to(&format!("lesson-{}", index + 1)))}
                    {next}
                    {close("the lesson", move || view.lesson.set(None))}
                </header>
                <div class="halves">
                    <p class="text">{lesson.text}</p>
                    <Task lesson />
                    {equation}
                </div>
            </section>
        }
    };
    move || index.get().map(banner)
}

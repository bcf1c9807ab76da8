//! The states that undo and redo lead to.

const MOST_UNDOS: usize = 100;

/// Earlier states of a project, and those that were undone.
///
/// An edit makes a new scenario and never changes the old one, so undo only has to keep that.
#[derive(Clone, Debug)]
pub struct UndoStack<State> {
    done: Vec<State>,
    undone: Vec<State>,
}

impl<State> Default for UndoStack<State> {
    fn default() -> Self {
        Self { done: Vec::new(), undone: Vec::new() }
    }
}

impl<State> UndoStack<State> {
    /// Notes the state before an edit. What was undone can then no longer be redone.
    pub fn remember(&mut self, before: State) {
        self.done.drain(..self.done.len().saturating_sub(MOST_UNDOS - 1));
        self.done.push(before);
        self.undone.clear();
    }

    /// The state that undo would give.
    pub fn previous(&self) -> Option<&State> {
        self.done.last()
    }

    /// Whether anything has been undone since the last edit.
    pub fn can_redo(&self) -> bool {
        !self.undone.is_empty()
    }

    /// The state before `now`, if there is one.
    pub fn undo(&mut self, now: State) -> Option<State> {
        self.done.pop().inspect(|_| self.undone.push(now))
    }

    /// The state after `now`, if that was undone.
    pub fn redo(&mut self, now: State) -> Option<State> {
        self.undone.pop().inspect(|_| self.done.push(now))
    }
}

//! Which routines on arrays can convert many points in one call, and their statements before and after it.

use crate::adapt::description::Routine;
use crate::adapt::description::roles::Role;
use crate::adapt::writing::statements::Statement;

impl Routine {
    /// Whether all points share a grid, and none depends on what another leaves.
    pub fn is_batched(&self) -> bool {
        let fits = |index: usize| {
            let (field, role) = (&self.fields[index], self.fields[index].role);
            let is_written = self.ways().iter().any(|&way| field.is_written(way));
            let places_a_point = role.is_coordinate()
                || [Role::Height, Role::Band].contains(&role)
                || Role::ZONES.contains(&role)
                || Role::HEMISPHERES.contains(&role);
            match self.holders[field.holder].has_points() {
                true => is_written || places_a_point,
                false => !is_written || role == Role::Status,
            }
        };
        self.has_points()
            && !self.has_strips()
            && !self.has_any(&[Role::OwnZone, Role::ZoneText])
            && (0..self.fields.len()).all(fits)
    }
}

fn converts(statement: &Statement) -> bool {
    match statement {
        Statement::If(branches) => branches.iter().flat_map(|(_, own)| own).any(converts),
        other => matches!(other, Statement::Convert),
    }
}

/// The statements before the conversion, and those after it. A choice between conversions is made in both.
pub fn round_the_conversion(mut before: Vec<Statement>) -> [Vec<Statement>; 2] {
    let place = before.iter().position(converts).unwrap_or(before.len());
    let mut after = before.split_off(place);
    if let Some(Statement::If(branches)) = after.first_mut() {
        let halves = branches.iter_mut().map(|(condition, own)| {
            let [first, second] = round_the_conversion(std::mem::take(own));
            *own = second;
            (condition.clone(), first)
        });
        before.push(Statement::If(halves.collect()));
    }
    after.retain(|statement| !matches!(statement, Statement::Convert));
    [before, after]
}

//! The statements that set the zone, the hemisphere and the band.

use super::{BAND, NUMBER, SIDE, get, is_any_of, set};
use crate::adapt::description::Routine;
use crate::adapt::description::roles::Role;
use crate::adapt::description::settings::{Automatic, Hemisphere};
use crate::adapt::writing::statements::Expression::{self, Field, Letter, Whole};
use crate::adapt::writing::statements::Operator::{And, AtLeast, AtMost, Equal, Less};
use crate::adapt::writing::statements::{Statement, only_if};

impl Routine {
    /// The length of the array that holds the zone.
    pub fn zone_len(&self) -> usize {
        3 + usize::from(self.has(Role::OwnZone))
    }

    pub(super) fn zone_number(&self) -> Vec<Statement> {
        if !self.grid.is_utm() && !self.has_strips() {
            return Vec::new();
        }
        let mut all = vec![Statement::Set(BAND, Whole(0), "band")];
        let field = self.zone_field();
        if field.is_none_or(|field| self.is_optional(field)) {
            all.push(Statement::Set(NUMBER, Whole(self.zone.unwrap_or(0)), "zone"));
        }
        let Some(field) = field else { return all };
        let (automatic, highest) = (self.automatic(), if self.grid.is_utm() { 60 } else { 360 });
        let within = |low, high, number| {
            let condition =
                Field(field).compared(AtLeast, low).with(And, Field(field).compared(AtMost, high));
            only_if(condition, vec![set(NUMBER, Expression::ToInt(Box::new(number)))])
        };
        let mut given = vec![
            match automatic {
                Automatic::Any => Statement::Set(NUMBER, Whole(0), "chosen, unless in range"),
                _ => Statement::Set(NUMBER, Whole(-1), "refused, unless in range"),
            },
            within((automatic == Automatic::Never).into(), highest, Field(field)),
        ];
        if self.has_any(&[Role::SignedZone, Role::AbsoluteZone]) {
            given.push(within(-highest, -1, Expression::Minus(Box::new(Field(field)))));
        }
        all.extend(self.if_given(field, given));
        all
    }

    /// Whether a key or an argument says north too, and does not just overrule the latitude.
    fn is_side_told(&self) -> bool {
        match self.hemisphere {
            Some(hemisphere) => hemisphere != Hemisphere::Latitude,
            None => self.has_any(&Role::HEMISPHERES),
        }
    }

    pub(super) fn side(&self) -> Vec<Statement> {
        if !self.grid.is_utm() && !self.has_strips() {
            return Vec::new();
        }
        let field = Role::HEMISPHERES.into_iter().find_map(|role| self.find(role));
        let sign = if self.hemisphere == Some(Hemisphere::South) {
            -1
        } else {
            self.is_side_told().into()
        };
        let mut all = vec![Statement::Set(SIDE, Whole(sign), "hemisphere")];
        let Some(field) = field else { return all };
        let role = self.fields[field].role;
        if role == Role::SignedZone
            && sign != 0
            && (self.automatic() != Automatic::Never || self.is_optional(field))
        {
            // A zone that is to be chosen has no sign.
            all.push(only_if(get(NUMBER).compared(Equal, 0), vec![set(SIDE, Whole(0))]));
        }
        let is_south = match role {
            Role::South => self.is_yes(field),
            Role::North => self.is_yes(field).negation(),
            _ => Field(field).compared(Less, 0),
        };
        all.extend(self.if_given(field, vec![only_if(is_south, vec![set(SIDE, Whole(-1))])]));
        all
    }

    /// What a text or a band says of the zone. A hemisphere that is told outright overrules its letter.
    pub(super) fn zone_from_letters(&self, is_inverse: bool) -> Vec<Statement> {
        let (style, names_side) = self.zone_style;
        let mut has_letter = false;
        let mut all = Vec::new();
        if let Some(text) = self.input(Role::ZoneText, is_inverse) {
            has_letter = widetm::adapted::zone_text::STYLES[style].ends_with('Q');
            let mut read = vec![Statement::ReadZone(text)];
            if has_letter && names_side && !self.is_side_told() {
                let side = |letters: &[u8; 2], sign| {
                    only_if(
                        is_any_of(&get(BAND), letters.map(Letter)),
                        vec![set(SIDE, Whole(sign))],
                    )
                };
                read.extend([
                    Statement::Set(SIDE, Whole(2), "refused, unless N or S"),
                    side(b"Nn", 1),
                    side(b"Ss", -1),
                ]);
            } else if self.is_side_told() || self.has_any(&Role::HEMISPHERES) {
                read.extend(self.side());
            }
            all = self.if_given(text, read);
        }
        if let Some(band) = self.input(Role::Band, is_inverse).filter(|_| !has_letter) {
            has_letter = true;
            all.extend(
                self.if_given(band, vec![set(BAND, Expression::ToInt(Box::new(Field(band))))]),
            );
        }
        if !is_inverse
            && has_letter
            && !names_side
            && self.hemisphere.is_none()
            && !self.has_any(&Role::HEMISPHERES)
        {
            let side = |low, high, sign| {
                let is_within = get(BAND)
                    .with(AtLeast, Letter(low))
                    .with(And, get(BAND).with(AtMost, Letter(high)));
                only_if(is_within, vec![set(SIDE, Whole(sign))])
            };
            all.extend([side(b'C', b'M', -1), side(b'N', b'X', 1)]);
        }
        let has_side = self.grid.is_utm() || self.has_strips();
        if is_inverse
            && has_side
            && !has_letter
            && (!self.is_side_told()
                || self.automatic() != Automatic::Never && self.has(Role::SignedZone))
        {
            all.push(only_if(
                get(SIDE).compared(Equal, 0),
                vec![Statement::Set(SIDE, Whole(1), "north")],
            ));
        }
        all
    }
}

//! Picks the coordinates out of a row's numbers.

use std::io::BufRead;

use super::{Table, Wanted, fields};
use crate::formats::numbers::Number;
use crate::words::excerpt;

impl<R: BufRead> Table<R> {
    pub(super) fn pick(
        &mut self,
        text: &str,
        fields: &[String],
        numbers: &[Option<Number>],
    ) -> Result<[f64; 4], String> {
        let arity = self.arity();
        let found: Vec<usize> = (0..numbers.len()).filter(|&column| numbers[column].is_some()).collect();
        self.has_third_number |= found.len() > 2;
        let columns = match (&self.named, &self.numbered) {
            (Some((_, width)), _)
                if found.last().is_some_and(|last| last >= width) && self.splitter.may_have_split_numbers() =>
            {
                return Err(format!(
                    "the row has more fields than the header's {width}. {}",
                    fields::DECIMAL_COMMA_ADVICE
                ));
            }
            (Some((columns, _)), _) => columns.clone(),
            (None, _) if found.len() > arity && (self.wanted != Wanted::Corners || found.len() > 3) => {
                let advice = if text.contains(',') && found.len() <= 2 * arity {
                    fields::DECIMAL_COMMA_ADVICE
                } else {
                    "A header row can name the columns to use"
                };
                return Err(format!("expected {arity} numbers, found {}. {advice}", found.len()));
            }
            (None, Some(columns)) if self.wanted == Wanted::Corners || found.len() < arity => columns.clone(),
            (None, _) if found.len() < arity => (0..arity).collect(),
            (None, _) => self.numbered.insert(found[..arity].to_vec()).clone(),
        };
        let mut picked = Vec::with_capacity(4);
        for column in columns {
            picked.push(match (numbers.get(column), fields.get(column)) {
                (Some(&Some(number)), _) => (number, &fields[column]),
                (_, Some(field)) if !field.is_empty() => {
                    return Err(format!("`{}` is not a number", excerpt(field)));
                }
                _ => return Err(format!("expected {arity} numbers, found {}", found.len().min(arity - 1))),
            });
        }
        self.check_marks(&picked)?;
        Ok(std::array::from_fn(|index| picked.get(index).map_or(0.0, |(number, _)| number.value)))
    }

    /// `1,234` and `1.234` are each two different numbers, unless the file shows its decimal mark.
    fn check_marks(&mut self, numbers: &[(Number, &String)]) -> Result<(), String> {
        let plain_mark =
            numbers.iter().filter(|(number, _)| !number.could_be_grouped).find_map(|(number, _)| number.mark);
        self.decimal_mark = self.decimal_mark.or(plain_mark);
        for (number, field) in numbers.iter().filter(|(number, _)| number.could_be_grouped) {
            let is_usual = number.mark == Some('.') || self.splitter.is_by_semicolons();
            if self.decimal_mark.map_or(!is_usual, |mark| number.mark != Some(mark)) {
                return Err(format!(
                    "`{field}` could have decimals or thousands. Write it with a decimal point and no grouping"
                ));
            }
        }
        Ok(())
    }
}

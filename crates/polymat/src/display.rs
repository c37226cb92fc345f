//! Polynomials and matrices as SageMath writes them.

use std::fmt::{self, Display, Write as _};

use crate::{Poly, PolyMatrix};

/// Writes `2*x^2 + x + 6`.
impl<E: Display + Default + PartialEq> Display for Poly<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        let terms = self.coefficients().iter().enumerate().rev();
        for (power, coefficient) in terms.filter(|(_, c)| **c != E::default()) {
            let signed = coefficient.to_string();
            let magnitude = signed.trim_start_matches('-');
            text += match (text.is_empty(), magnitude == signed) {
                (true, true) => "",
                (true, false) => "-",
                (false, true) => " + ",
                (false, false) => " - ",
            };
            match (power, magnitude) {
                (0, _) => text += magnitude,
                (_, "1") => text += "x",
                _ => write!(text, "{magnitude}*x")?,
            }
            if power > 1 {
                write!(text, "^{power}")?;
            }
        }
        f.pad(if text.is_empty() { "0" } else { &text })
    }
}

/// Writes each row in brackets on a line of its own, with the columns aligned.
impl<E: Display + Default + PartialEq> Display for PolyMatrix<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.row_count() == 0 {
            return f.write_str("[]");
        }
        let rows: Vec<Vec<String>> =
            self.rows().map(|row| row.iter().map(Poly::to_string).collect()).collect();
        let width = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap_or(0);
        let widths: Vec<usize> = (0..self.column_count()).map(width).collect();
        for (index, row) in rows.iter().enumerate() {
            f.write_str(if index == 0 { "[" } else { "\n[" })?;
            for (column, (cell, width)) in row.iter().zip(&widths).enumerate() {
                // The padding is made by hand, because a width in a format string may not pass
                // 65,535.
                let gap = " ".repeat(width - cell.len() + if column == 0 { 0 } else { 2 });
                write!(f, "{gap}{cell}")?;
            }
            f.write_char(']')?;
        }
        Ok(())
    }
}

#!/usr/bin/python3
"""Writes docs/accuracy.md with its plot and its table from the record. The plot needs Matplotlib."""

import gap_record
from accuracy_page import write_page
from runs import ROOT

if __name__ == "__main__":
    write_page(gap_record.load(), ROOT / "docs")

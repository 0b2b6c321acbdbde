"""What every search needs: clauses, the trail, propagation, analysis and proofs."""

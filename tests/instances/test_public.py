from sat_experiments.instances import public


def test_the_manifest_matches_the_public_files(benchmarks):
    assert len(public.manifest()) == 145
    assert all(
        public.unpacked_sha256(benchmarks / file.file) == file.sha256 for file in public.manifest()
    )

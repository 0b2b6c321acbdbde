import pytest

from sat_experiments.report import style


@pytest.mark.parametrize("values", [[0, 10, 250, 5000], ["a", "b"]])
def test_the_horizontal_axis_is_labelled_with_the_swept_values(values):
    _, (axes,) = style.new_panels(1)
    places = style.place_on_x(axes, values)
    axes.plot(list(places.values()), range(1, len(values) + 1))
    style.log_axes(axes, x=False)
    labels = [label.get_text() for label in axes.get_xticklabels()]
    assert labels == [str(value).replace("5000", "5k") for value in values]

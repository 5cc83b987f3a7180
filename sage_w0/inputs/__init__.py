r"""
What the user typed, turned into the internal form.

Every error in the arguments of a public function is raised here, and nothing behind this package
checks them again. A result refuses only what it alone can judge, such as a key that names two of
its terms.
"""

from sage_w0.inputs.algorithms import algorithm_names, read_algorithm
from sage_w0.inputs.calls import public
from sage_w0.inputs.cartan_types import read_algebra, rebuild_cartan_type, sage_cartan_type
from sage_w0.inputs.elements import read_class_domain, read_word
from sage_w0.inputs.families import read_classical_name, read_family
from sage_w0.inputs.names import read_name
from sage_w0.inputs.nodes import read_plane
from sage_w0.inputs.real_forms import (
    forms_work,
    read_real_form,
    read_type_and_form,
    refuse_form_for_a_space,
    refuse_name_of_a_group,
    require_simple_type,
)
from sage_w0.inputs.representations import (
    read_base,
    read_basis,
    read_irreducible,
    read_representation,
    read_weights,
    require_one_selection,
)
from sage_w0.inputs.restrictions import read_restriction
from sage_w0.inputs.row_conditions import Conditions, sign_in_words
from sage_w0.inputs.scalars import (
    read_caption,
    read_count,
    read_executor,
    read_flag,
    read_label,
    read_limit,
    read_path,
    read_sign,
    read_table_number,
)
from sage_w0.inputs.text import read_typed_form, read_typed_limit
from sage_w0.inputs.unfinished import Unfinished, read_setting

__all__ = [
    "Conditions",
    "Unfinished",
    "algorithm_names",
    "forms_work",
    "public",
    "read_algebra",
    "read_algorithm",
    "read_base",
    "read_basis",
    "read_caption",
    "read_class_domain",
    "read_classical_name",
    "read_count",
    "read_executor",
    "read_family",
    "read_flag",
    "read_irreducible",
    "read_label",
    "read_limit",
    "read_name",
    "read_path",
    "read_plane",
    "read_real_form",
    "read_representation",
    "read_restriction",
    "read_setting",
    "read_sign",
    "read_table_number",
    "read_type_and_form",
    "read_typed_form",
    "read_typed_limit",
    "read_weights",
    "read_word",
    "rebuild_cartan_type",
    "refuse_form_for_a_space",
    "refuse_name_of_a_group",
    "require_one_selection",
    "require_simple_type",
    "sage_cartan_type",
    "sign_in_words",
]

import pytest

from integrate import integrate_many
from integrate.expr import parse

distributed = pytest.importorskip("distributed")


def test_a_local_dask_cluster_is_an_executor():
    problems = ["1/x", parse("1/(x*log(x))"), "1/(", "1/x"]
    cluster = distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    )
    with cluster, distributed.Client(cluster) as client:
        outcomes = integrate_many(problems, executor=client.get_executor(), timeout=60)
    answers = [str(outcome.antiderivative) for outcome in outcomes]
    assert answers == ["log(x)", "log(log(x))", "None", "log(x)"]
    assert outcomes[2].kind == "input"

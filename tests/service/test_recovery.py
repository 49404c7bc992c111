"""Every accepted job finishes once, with the right result, whatever is killed."""

from tests.support.service import PATIENCE_S, is_running, wait_for

RESUMES_WITHIN_S = 30


def assert_each_finishes_once(site, server, job_ids, expected):
    for job_id in job_ids:
        site.release(job_id)
    for job_id in job_ids:
        assert server.results_and_ifc(job_id) == expected
        assert len(wait_for(lambda job_id=job_id: site.events("job ended", job_id), "the log")) == 1


def test_a_worker_killed_in_mid_job(site, house_by_command):
    site.start_redis()
    first = site.worker()
    server = site.serve()
    held = server.submit(name="hold-in-check.ifc")
    site.wait_for_arrivals(held)
    (engine,) = site.arrivals(held)
    site.worker()
    wait_for(lambda: server.health()["workers"] == 2, "the second worker")

    first.kill_now()
    later = server.submit()
    site.wait_for_arrivals(held, 2, RESUMES_WITHIN_S)
    assert not is_running(engine)
    assert_each_finishes_once(site, server, [held, later], house_by_command)
    assert server.health()["workers"] == 1


def test_redis_restarted_with_its_data_lost(site, house_by_command):
    site.start_redis()
    site.worker()
    server = site.serve()
    running = server.submit(name="hold-in-prepare.ifc")
    site.wait_for_arrivals(running)
    queued = server.submit(name="hold-in-prepare.ifc")

    site.redis.kill_now()
    wait_for(lambda: server.health()["broker"] == "unreachable", "health to notice")
    assert server.health()["status"] == "degraded"
    accepted_meanwhile = server.submit()
    site.release(running)
    wait_for(lambda: site.events("not queued yet", running), "the worker to find Redis gone")

    site.start_redis(site.redis_port)
    site.wait_for_arrivals(queued, 1, RESUMES_WITHIN_S)
    assert_each_finishes_once(site, server, [running, queued, accepted_meanwhile], house_by_command)
    assert len(site.arrivals(running)) == 1


def test_the_server_restarted_with_a_broker(site, house_by_command):
    site.start_redis()
    server = site.serve()
    assert (server.health()["worker_alive"], server.health()["status"]) == (False, "degraded")
    key = {"Idempotency-Key": "build 7"}
    job_ids = [server.submit(name="hold-in-finish.ifc"), server.submit(headers=key)]
    assert server.job(job_ids[0])["state"] == "queued"
    site.worker()
    site.wait_for_arrivals(job_ids[0])

    server.process.kill_now()
    server = site.serve()
    assert server.submit(headers=key) == job_ids[1]
    assert_each_finishes_once(site, server, job_ids, house_by_command)


def test_the_embedded_server_killed_in_mid_job(site, house_by_command):
    server = site.serve("--concurrency", 1)
    held, queued = server.submit(name="hold-in-check.ifc"), server.submit()
    site.wait_for_arrivals(held)

    server.process.kill_now()
    server = site.serve()
    site.wait_for_arrivals(held, 2, RESUMES_WITHIN_S)
    assert_each_finishes_once(site, server, [held, queued], house_by_command)


def test_a_worker_told_to_stop_hands_its_step_back_without_using_a_try(site, house_by_command):
    site.start_redis()
    worker = site.worker()
    server = site.serve("--max-tries", 1)
    held = server.submit(name="hold-in-prepare.ifc")
    site.wait_for_arrivals(held)

    worker.terminate()
    assert worker.wait(PATIENCE_S) == 0
    assert not is_running(site.arrivals(held)[0])
    wait_for(lambda: not server.health()["worker_alive"], "health to notice")
    site.worker()
    assert_each_finishes_once(site, server, [held], house_by_command)

/** What calls for a pytest plugin, which no test needs to import. */
interface Plugin {
  project: string;
  fixtures?: string[];
  marks?: string[];
  /** Options in `addopts`, or keys of the configuration, by their start. */
  options?: string[];
}

export const plugins: Plugin[] = [
  { project: 'anyio', fixtures: ['anyio_backend'], marks: ['anyio'], options: ['anyio_mode'] },
  { project: 'pyfakefs', fixtures: ['fs'] },
  { project: 'pytest-aiohttp', fixtures: ['aiohttp_client', 'aiohttp_server'] },
  {
    project: 'pytest-asyncio',
    fixtures: ['event_loop', 'unused_tcp_port'],
    marks: ['asyncio'],
    options: ['asyncio_', '--asyncio-mode'],
  },
  { project: 'pytest-benchmark', fixtures: ['benchmark'], options: ['--benchmark'] },
  { project: 'pytest-codspeed', options: ['--codspeed'] },
  { project: 'pytest-console-scripts', fixtures: ['script_runner'] },
  // No coverage is measured, but a strict suite fails on a mark that no plugin declares.
  { project: 'pytest-cov', fixtures: ['no_cover'], marks: ['no_cover'] },
  { project: 'pytest-datadir', fixtures: ['datadir', 'shared_datadir'] },
  { project: 'pytest-dependency', marks: ['dependency'] },
  {
    project: 'pytest-django',
    fixtures: ['db', 'rf', 'admin_client', 'settings'],
    marks: ['django_db'],
    options: ['django_', '--ds', '--reuse-db'],
  },
  { project: 'pytest-doctestplus', options: ['doctest_plus', '--doctest-rst', '--doctest-plus'] },
  { project: 'pytest-env', options: ['env'] },
  { project: 'pytest-forked', marks: ['forked'], options: ['--forked'] },
  { project: 'pytest-freezer', fixtures: ['freezer'], marks: ['freeze_time'] },
  { project: 'pytest-httpbin', fixtures: ['httpbin', 'httpbin_secure', 'httpbin_both'] },
  { project: 'pytest-httpserver', fixtures: ['httpserver'] },
  { project: 'pytest-httpx', fixtures: ['httpx_mock'] },
  { project: 'pytest-instafail', options: ['--instafail'] },
  {
    project: 'pytest-mock',
    fixtures: ['mocker', 'class_mocker', 'module_mocker', 'session_mocker'],
    options: ['mock_use_standalone_module'],
  },
  { project: 'pytest-order', marks: ['order'] },
  { project: 'pytest-qt', fixtures: ['qtbot', 'qapp'] },
  { project: 'pytest-regressions', fixtures: ['data_regression', 'file_regression', 'num_regression'] },
  { project: 'pytest-relaxed', options: ['--relaxed'] },
  { project: 'pytest-rerunfailures', marks: ['flaky'], options: ['--reruns'] },
  { project: 'pytest-socket', fixtures: ['socket_enabled'], options: ['--disable-socket', '--allow-hosts'] },
  { project: 'pytest-subprocess', fixtures: ['fp', 'fake_process'] },
  { project: 'pytest-subtests', fixtures: ['subtests'] },
  { project: 'pytest-timeout', marks: ['timeout'], options: ['timeout', '--timeout'] },
  {
    project: 'pytest-trio',
    fixtures: ['nursery', 'autojump_clock'],
    marks: ['trio'],
    options: ['trio_mode'],
  },
  {
    project: 'pytest-xdist',
    fixtures: ['worker_id'],
    marks: ['xdist_group'],
    options: ['-n', '--numprocesses', '--dist'],
  },
  { project: 'requests-mock', fixtures: ['requests_mock'] },
  { project: 'respx', fixtures: ['respx_mock'] },
  { project: 'syrupy', fixtures: ['snapshot'] },
  { project: 'time-machine', fixtures: ['time_machine'] },
];

/** Options of coverage, lint and report plugins, which a packager does not run. */
export const unwantedOption =
  /^(?:--(?:no-)?cov|--(?:flake8|flakes|pep8|pycodestyle|pydocstyle|pylint|mypy|black|isort|ruff|html|emoji|typeguard)|(?:-p)?pytest_cov)/;

export const builtInFixtures = new Set(
  `self cls cache capfd capfdbinary caplog capsys capsysbinary capteesys doctest_namespace monkeypatch pytestconfig
  pytester record_property record_testsuite_property record_xml_attribute recwarn request testdir tmp_path
  tmp_path_factory tmpdir tmpdir_factory`.split(/\s+/),
);

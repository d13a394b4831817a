# Maintainer: Test Packager <packager@recipegen.example>

Name:           python-interval-sets
Version:        2.0~rc1
Release:        %autorelease
Summary:        Sets of numeric intervals

License:        BSD-3-Clause
URL:            https://example.org/interval-sets
Source:         https://index.example/packages/source/i/interval-sets/interval_sets-2.0rc1.tar.gz

BuildArch:      noarch
BuildRequires:  python3-devel

%global _description %{expand:
interval-sets holds closed intervals and answers whether a number lies in any
of them. It is built on attrs.}

%description %_description

%package -n     python3-interval-sets
Summary:        %{summary}
%py_provides    python3-intervals

%description -n python3-interval-sets %_description


%prep
%autosetup -p1 -n interval_sets-2.0rc1


%generate_buildrequires
%pyproject_buildrequires


%build
%pyproject_wheel


%install
%pyproject_install
%pyproject_save_files -l intervals


%check
%pyproject_check_import -t
%{py3_test_envvars} %{python3} -m unittest discover -s tests


%files -n python3-interval-sets -f %{pyproject_files}
%doc README.rst


%changelog
%autochangelog

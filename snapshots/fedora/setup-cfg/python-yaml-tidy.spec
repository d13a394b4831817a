# Maintainer: Test Packager <packager@recipegen.example>

Name:           python-yaml-tidy
Version:        0.9.2
Release:        %autorelease
Summary:        Sort the keys of YAML files

License:        BSD-2-Clause
URL:            https://example.org/yaml-tidy
Source:         https://index.example/packages/source/y/yaml-tidy/yaml_tidy-%{version}.tar.gz

BuildArch:      noarch
BuildRequires:  python3-devel
# For the tests
BuildRequires:  python3dist(pytest) >= 7

%global _description %{expand:
yaml-tidy reads a YAML document and writes it again with its keys in order, so
that two versions are easy to compare.}

%description %_description

%package -n     python3-yaml-tidy
Summary:        %{summary}

%description -n python3-yaml-tidy %_description


%prep
%autosetup -p1 -n yaml_tidy-%{version}


%generate_buildrequires
%pyproject_buildrequires


%build
%pyproject_wheel


%install
%pyproject_install
%pyproject_save_files -l yaml_tidy


%check
%pyproject_check_import -t
%pytest -o addopts= tests


%files -n python3-yaml-tidy -f %{pyproject_files}
%doc README.md
%{_bindir}/yaml-tidy


%changelog
%autochangelog

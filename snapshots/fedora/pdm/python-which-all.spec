# Maintainer: Test Packager <packager@recipegen.example>

Name:           python-which-all
Version:        0.6.3
Release:        %autorelease
Summary:        Find every copy of a program on the PATH

License:        MIT
URL:            https://example.org/which-all
Source:         https://index.example/packages/source/w/which-all/which_all-%{version}.tar.gz

BuildArch:      noarch
BuildRequires:  python3-devel

%global _description %{expand:
which-all walks the PATH and lists each executable of a given name, in the
order in which a shell would try them.}

%description %_description

%package -n     python3-which-all
Summary:        %{summary}

%description -n python3-which-all %_description


%prep
%autosetup -p1 -n which_all-%{version}


%generate_buildrequires
%pyproject_buildrequires


%build
%pyproject_wheel


%install
%pyproject_install
%pyproject_save_files -L which_all


%check
# Upstream's tests are not run: the release does not ship them.
%pyproject_check_import -t


%files -n python3-which-all -f %{pyproject_files}
%license LICENSE
%doc README.md
%{_bindir}/which-all


%changelog
%autochangelog

# Maintainer: Test Packager <packager@recipegen.example>

Name:           python-tiny-greeter
Version:        1.4.0
Release:        %autorelease
Summary:        Greet people from the command line

License:        MIT
URL:            https://example.org/tiny.greeter
Source:         https://index.example/packages/source/t/tiny-greeter/tiny_greeter-%{version}.tar.gz

BuildArch:      noarch
BuildRequires:  python3-devel
# For the tests
BuildRequires:  python3dist(pytest)

%global _description %{expand:
Tiny Greeter prints a greeting for each name that it is given. It is also a
library, with one function, greet.}

%description %_description

%package -n     python3-tiny-greeter
Summary:        %{summary}
%py_provides    python3-greeter

%description -n python3-tiny-greeter %_description


%prep
%autosetup -p1 -n tiny_greeter-%{version}


%generate_buildrequires
%pyproject_buildrequires


%build
%pyproject_wheel


%install
%pyproject_install
%pyproject_save_files -l greeter


%check
%pyproject_check_import -t
%pytest tests


%files -n python3-tiny-greeter -f %{pyproject_files}
%doc README.md CHANGELOG.md
%{_bindir}/greet


%changelog
%autochangelog

# Kept by hand.
Name:           python-demo
Version:        1.1
Release:        %autorelease
Summary:        Show how a recipe is made

License:        MIT
URL:            https://demo.example
Source:         https://index.example/packages/source/d/demo/demo-%{version}.tar.gz

BuildArch:      noarch
BuildRequires:  python3-devel

%global _description %{expand:
Show how a recipe is made.}

%description %_description

%package -n     python3-demo
Summary:        %{summary}

%description -n python3-demo %_description

%pyproject_extras_subpkg -n python3-demo fast


%prep
%autosetup -p1 -n demo-%{version}
%pyproject_patch_dependency six:ignore


%generate_buildrequires
%pyproject_buildrequires -x fast


%build
%pyproject_wheel


%install
%pyproject_install
%pyproject_save_files -l demo


%check
# Upstream's tests are not run: the release does not ship them.
%pyproject_check_import -t


%files -n python3-demo -f %{pyproject_files}


%changelog
%autochangelog

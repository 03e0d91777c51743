/* variant_client.py for a 32-bit host, which has no Python here. It answers in the same JSON, but reads
 * VARIANTs as tokens: e | b 0/1 | i long | d double | x scode | s length units... |
 * a dimensions (low high)... items...   A request is an array of a function's name and its arguments. */
#include <stdio.h>
#include <windows.h>

typedef HRESULT(__stdcall *Activate)(VARIANT *result, const char *command, int activation);

static HMODULE dll;
static IDispatch *server;

static long read_long(void) {
    long long number = 0;
    scanf("%lld", &number);
    return (long)number;
}

static ULONG size_of(SAFEARRAY *array) {
    ULONG size = 1;
    for (int each = 0; each < array->cDims; each++) size *= array->rgsabound[each].cElements;
    return size;
}

static VARIANT read_variant(void) {
    VARIANT value = {0};
    SAFEARRAYBOUND bounds[2];
    long count;
    char tag = 'e';
    scanf(" %c", &tag);
    switch (tag) {
    case 'b': value.vt = VT_BOOL, value.boolVal = -read_long(); break;
    case 'i': value.vt = VT_I4, value.lVal = read_long(); break;
    case 'x': value.vt = VT_ERROR, value.scode = read_long(); break;
    case 'd': value.vt = VT_R8, scanf("%lf", &value.dblVal); break;
    case 's':
        count = read_long();
        value.vt = VT_BSTR, value.bstrVal = SysAllocStringLen(NULL, count);
        for (long each = 0; each < count; each++) value.bstrVal[each] = read_long();
        break;
    case 'a':
        count = read_long();
        for (long each = 0; each < count; each++) {
            bounds[each].lLbound = read_long();
            bounds[each].cElements = read_long() - bounds[each].lLbound + 1;
        }
        value.vt = VT_ARRAY | VT_VARIANT, value.parray = SafeArrayCreate(VT_VARIANT, count, bounds);
        for (ULONG each = 0; each < size_of(value.parray); each++)
            ((VARIANT *)value.parray->pvData)[each] = read_variant();
    }
    return value;
}

static void print_variant(VARIANT value) {
    switch (value.vt) {
    case VT_BOOL: printf(value.boolVal ? "true" : "false"); break;
    case VT_I4: printf("%ld", value.lVal); break;
    case VT_R8: printf("%.17e", value.dblVal); break;
    case VT_BSTR:
        printf("\"");
        for (UINT each = 0; each < SysStringLen(value.bstrVal); each++) printf("\\u%04x", value.bstrVal[each]);
        printf("\"");
        break;
    case VT_ARRAY | VT_VARIANT:
        printf("{\"bounds\": [");
        for (int each = 1; each <= value.parray->cDims; each++) {
            LONG low, high;
            SafeArrayGetLBound(value.parray, each, &low);
            SafeArrayGetUBound(value.parray, each, &high);
            printf("%s[%ld, %ld]", each > 1 ? ", " : "", low, high);
        }
        printf("], \"items\": [");
        for (ULONG each = 0; each < size_of(value.parray); each++) {
            printf(each ? ", " : "");
            print_variant(((VARIANT *)value.parray->pvData)[each]);
        }
        printf("]}");
        break;
    default: printf("null");
    }
}

static VARIANT text(const WCHAR *units) {
    VARIANT value = {0};
    value.vt = VT_BSTR, value.bstrVal = SysAllocString(units);
    return value;
}

static HRESULT carry_out(const WCHAR *name, VARIANT *given, VARIANT *result) {
    WCHAR key[MAX_PATH], found[MAX_PATH] = L"";
    if (!wcscmp(name, L"setting") || !wcscmp(name, L"save_setting")) {
        DWORD size = sizeof found;
        wsprintfW(key, L"Software\\VB and VBA Program Settings\\%s\\%s", given[0].bstrVal, given[1].bstrVal);
        if (!wcscmp(name, L"save_setting"))
            return RegSetKeyValueW(HKEY_CURRENT_USER, key, given[2].bstrVal, REG_SZ, given[3].bstrVal,
                                   SysStringByteLen(given[3].bstrVal) + sizeof(WCHAR));
        RegGetValueW(HKEY_CURRENT_USER, key, given[2].bstrVal, RRF_RT_REG_SZ, NULL, found, &size);
        *result = text(found);
    } else if (!wcscmp(name, L"load_library")) {
        dll = LoadLibraryW(given[0].bstrVal);
        result->vt = VT_BOOL, result->boolVal = -(dll != NULL);
    } else if (!wcscmp(name, L"activate")) {
        char command[2048];
        Activate activate = (Activate)GetProcAddress(dll, "XLPyDLLActivateAuto");
        WideCharToMultiByte(CP_ACP, 0, given[0].bstrVal, -1, command, sizeof command, NULL, NULL);
        if (activate(result, command, given[1].lVal) == S_OK) server = result->pdispVal, *result = text(L"");
    } else if (!wcscmp(name, L"call_udf")) {
        VARIANT backwards[] = {given[2], given[1], given[0]};
        DISPPARAMS parameters = {backwards, NULL, 3, 0};
        EXCEPINFO exception = {0};
        OLECHAR *method = L"CallUDF";
        DISPID member;
        HRESULT status = server->lpVtbl->GetIDsOfNames(server, &IID_NULL, &method, 1, 0, &member);
        if (status) return status;
        return server->lpVtbl->Invoke(server, member, &IID_NULL, 0, DISPATCH_METHOD | DISPATCH_PROPERTYGET,
                                      &parameters, result, &exception, NULL);
    } else {
        return E_NOTIMPL;
    }
    return S_OK;
}

int main(void) {
    CoInitialize(NULL);
    for (VARIANT request; (request = read_variant()).vt != VT_EMPTY;) {
        VARIANT *items = request.parray->pvData, result = {0};
        HRESULT status = carry_out(items[0].bstrVal, items + 1, &result);
        printf(status ? "ANSWER {\"failure\": %ld" : "ANSWER {\"value\": ", status);
        if (!status) print_variant(result);
        printf("}\n");
        fflush(stdout);
    }
}

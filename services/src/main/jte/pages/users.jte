@import dev.foamline.services.json.RecordJson
@import dev.foamline.services.web.access.AccountStore
@import dev.foamline.services.web.console.FormField
@import dev.foamline.services.web.console.PageContext
@import java.util.List
@param PageContext page
!{List<AccountStore.Account> accounts = page.services().accounts().all();}
!{FormField role = FormField.text("role", "Role", "operator").withOptions("viewer", "Viewer", "operator", "Operator", "engineer", "Engineer", "admin", "Admin");}
@template.parts.layout(page = page, title = "Users", content = @`
  <h1>Users</h1>
  <div id="accounts" data-live>
    @if(accounts.isEmpty())
      <p class="notice warn">There are no users yet, so anyone at this machine may do everything. Add yourself as the administrator. From then on, everybody must log in.</p>
    @else
      <table>
        <thead><tr><th>Name</th><th>Logs in with</th><th>Role</th><td></td></tr></thead>
        <tbody>
        @for(AccountStore.Account account : accounts)
          !{String body = RecordJson.object().put("name", account.name()).toString(); boolean isUser = account.kind() == AccountStore.Kind.USER;}
          <tr data-key="${account.name()}">
            <th>${account.name()}</th>
            <td>${isUser ? "A password" : "A token"}</td>
            <td>${PageContext.title(PageContext.word(account.role()))}</td>
            <td class="row">
              <button data-ask="/api/account-changes" data-what="${account.name()}" data-body="${body}" data-fields="${isUser ? "role password" : "role"}" data-no-reason
                      data-values="${RecordJson.object().put("role", RecordJson.symbol(account.role())).toString()}">Change</button>
              <button class="danger" data-ask="/api/account-removals" data-what="${account.name()}" data-body="${body}" data-no-reason>Remove</button>
            </td>
          </tr>
        @endfor
        </tbody>
      </table>
    @endif
  </div>
  <h2>Add a user</h2>
  <form id="new-user" class="card fields" data-save="/api/accounts" data-then="/settings/users">
    @template.forms.field(FormField.text("name", "Name", null).needed())
    <label><span>Password</span> <input name="password" type="password" minlength="8" required autocomplete="new-password"><small>At least 8 characters</small></label>
    @template.forms.field(accounts.isEmpty() ? FormField.text("role", "Role", "admin").withOptions("admin", "Admin") : role)
    @template.parts.who(page)
    <button class="primary" type="submit">Add the user</button>
    <output></output>
  </form>
  @if(!accounts.isEmpty())
    <h2>Add a token for a program</h2>
    <form id="new-token" class="card fields">
      <input type="hidden" name="kind" value="token">
      @template.forms.field(FormField.text("name", "Name of the program", null).needed())
      @template.forms.field(role)
      <button type="submit">Make a token</button>
      <output></output>
    </form>
  @endif
  <h2>Roles</h2>
  <dl class="card">
    <dt>Viewer</dt><dd>Reads and exports everything. Use it for wall displays.</dd>
    <dt>Operator</dt><dd>Also enters results, orders retests, answers alerts, and releases or scraps panels. For technicians and supervisors.</dd>
    <dt>Engineer</dt><dd>Also retracts measurements, accepts doubts, runs replays and saves designs.</dd>
    <dt>Admin</dt><dd>Also changes lines, limits, instruments and users.</dd>
  </dl>
`)

@param String body
@param String what
@param boolean open
<div class="row">
  @if(open)<button class="primary" data-ask="/api/alerts/acknowledge" data-body="${body}" data-what="${what}" data-optional>Acknowledge</button>@endif
  <button data-ask="/api/alerts/shelve" data-body="${body}" data-what="${what}" data-fields="for">Shelve</button>
  <button data-ask="/api/alerts/clear" data-body="${body}" data-what="${what}">Clear</button>
</div>
